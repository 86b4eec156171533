SELECT sandbox FROM installation;
